"""Runs symfft-bench, and turns its output into tables and charts."""
