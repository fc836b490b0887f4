"""Judging a headline by its words, as a student would."""

from collections.abc import Mapping

from engine.lesson.records import Published


def meaning(item: Published, words: Mapping[str, int]) -> int:
    """The value of the first of the phrases that is in its headline, or else 0."""
    headline = item.news.headline.lower()
    return next((value for phrase, value in words.items() if phrase in headline), 0)
