"""The image's entry point and health check. They load nothing slow."""
