"""The exports of other platforms: a description of each, and the one reader of them all."""
