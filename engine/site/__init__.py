"""The site: wind and depths."""
