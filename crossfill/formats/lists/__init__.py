"""Scored word lists, in every layout that people keep them in."""
