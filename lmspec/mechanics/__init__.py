"""Pure functions on SI floats, in the frame of the moving table.

x is the direction of travel, z points from the rails to the table, and y runs across the rails.
"""
