"""Tables in text files and workbooks, however they were saved."""
