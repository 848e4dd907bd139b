"""The guide to the first hour."""
