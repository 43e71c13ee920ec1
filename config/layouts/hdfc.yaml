# HDFC Mutual Fund's monthly portfolio, in lakhs of rupees. Notes and other tables follow the Grand Total.
kind: holdings
recognised_by:
  - [ISIN, Name Of the Instrument, '/Fair Value.*La(c|kh)/']
remark: Derivatives are disclosed on another sheet, and are not among these holdings.
stop_after: [Grand Total]
columns:
  security: ISIN
  name: Name Of the Instrument
  quantity: Quantity
  market_value: '/Fair Value/'
  sector: []
