from importlib import import_module

Migration = import_module("tests.backup.later.first.0001_initial").Migration
