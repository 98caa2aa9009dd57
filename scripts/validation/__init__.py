"""Regenerates docs/validation.md: python3 -m scripts.validation"""
