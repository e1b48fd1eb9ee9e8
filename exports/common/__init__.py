"""What the workbook, the PDF and the email have in common."""
