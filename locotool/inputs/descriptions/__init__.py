"""YAML to a located tree, overrides, and the schemas that check it."""
