"""What happens after the first fill: mending, polish and proof."""
