"""Output for pipes and files: plain lines, JSON and CSV."""
