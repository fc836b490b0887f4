from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from terminal import views

urlpatterns = [
    path("", views.home, name="home"),
    path("s/<slug:slug>/", views.terminal, name="terminal"),
    path("sign-in/", LoginView.as_view(template_name="site/sign_in.html"), name="sign-in"),
    path("sign-in/<str:signed>/", views.sign_in_by_link, name="sign-in-link"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
]
