# MSCI's index level workbooks. Applies by itself to any file of levels that has a column for each index.
kind: levels
across: true
titles: {currency: Currency}
trim: ["Standard (Large+Mid Cap)"]
