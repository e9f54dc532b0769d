"""Turns a transcript into a 6502 program, runs that, and reads its log."""
