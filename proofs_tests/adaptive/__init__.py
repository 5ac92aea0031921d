"""The part of the default method that is proved."""
