"""What `tickpad.table` exports."""
