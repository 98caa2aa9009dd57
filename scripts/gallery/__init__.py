"""Regenerates docs/gallery.md: python3 -m scripts.gallery"""
