"""Design reports: a context of ready-made text and drawings, and the templates that lay it out."""
