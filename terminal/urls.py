from django.contrib.auth.views import LogoutView
from django.urls import path

from exchange.permissions import Permission, states
from exchange.reports.addresses import ACCOUNT, SEAT
from terminal import (
    card_views,
    desk_views,
    drill_views,
    join_views,
    language_views,
    practice_views,
    profile_views,
    replay_views,
    report_views,
    rulebook_views,
    statement_views,
    views,
)

anyone, signed_in = states(Permission.ANYONE), states(Permission.SIGNED_IN)

urlpatterns = [
    path("", views.home, name="home"),
    path("s/<slug:slug>/", views.terminal, name="terminal"),
    path("s/<slug:slug>/desk/", desk_views.desk, name="desk"),
    path("s/<slug:slug>/replay/", replay_views.replay, name="replay"),
    path("s/<slug:slug>/watch/<str:seat>/", replay_views.watch, name="watch"),
    path("s/<slug:slug>/own-branch/", replay_views.own_branch, name="own-branch"),
    path("s/<slug:slug>/practice/", practice_views.press, name="practice"),
    path("s/<slug:slug>/statements/", statement_views.statements, name="statements"),
    path(
        f"s/<slug:slug>/statements/{ACCOUNT}/<str:day>/",
        statement_views.statement,
        name="statement",
    ),
    path("s/<slug:slug>/reports/<str:day>/", statement_views.daily_report, name="daily-report"),
    path("s/<slug:slug>/marks/", report_views.own_report, name="own-report"),
    path(f"s/<slug:slug>/marks/{SEAT}/", report_views.report, name="lesson-report"),
    path("drills/", drill_views.listed, name="drills"),
    path("drills/attempts/<int:attempt_id>/", drill_views.attempt, name="drill-attempt"),
    path("drills/<slug:kind>/<int:level>/", drill_views.start, name="drill"),
    path("docs/", rulebook_views.first_page, name="docs"),
    path("docs/images/<str:name>", rulebook_views.image),
    path("docs/<path:name>", rulebook_views.page, name="docs-page"),
    path("join/", join_views.ask_for_code, name="join"),
    path("join/<str:code>/", join_views.join, name="join-code"),
    path("card/", card_views.type_card, name="card"),
    path("card/<int:user_id>/<str:code>/", card_views.follow_card, name="card-link"),
    path("language/", language_views.switch, name="language"),
    path("language/requests/", language_views.request_messages),
    path("profile/", profile_views.profile, name="profile"),
    path("profile/tokens/<str:token_id>/revoke/", profile_views.revoke, name="revoke-token"),
    path("password/", signed_in(views.ChangePassword.as_view()), name="password"),
    path("sign-in/", anyone(views.SignIn.as_view()), name="sign-in"),
    path("sign-in/<str:signed>/", views.sign_in_by_link, name="sign-in-link"),
    path("sign-out/", anyone(LogoutView.as_view()), name="sign-out"),
]
