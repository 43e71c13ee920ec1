"""peer.py CUSTODIAN MANAGER: an analyst's script. It counts the positions that differ, and explains none."""
import sys

import pandas as pd

joined = pd.merge(pd.read_csv(sys.argv[1]), pd.read_csv(sys.argv[2]), how="outer", on=["account", "security"], suffixes=("_ours", "_theirs"))
gaps = joined["market_value_ours"].sub(joined["market_value_theirs"], fill_value=0)
print(gaps.abs().gt(1).sum())
