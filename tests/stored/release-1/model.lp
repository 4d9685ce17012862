\ Multi-agent path finding: kind mapf, 2 agents, 4 vertices.
\ Satisfiable exactly if a plan has soc at most the bound.
\ bound 7
\ weft {"model": 1, "format": "lp", "bound": 7, "at_most_one": "auto", "cardinality": "totalizer"
\ weft , "edge_variables": false, "pruning": "auto", "prices": [], "groups": [], "problem": {"ver
\ weft sion": 1, "kind": "mapf", "objective": "soc", "grid": ["...", "@.@"], "rules": {"swaps": f
\ weft alse, "following": true, "at_goal": "stay"}, "agents": [{"start": [0,0], "goal": [2,0]}, {
\ weft "start": [2,0], "goal": [0,0]}]}}
Minimize
 cost: + 2 end_0_2_2 + 3 end_0_3_2 + 4 end_0_4_2 + 5 end_0_5_2 + 2 end_1_2_0
  + 3 end_1_3_0 + 4 end_1_4_0 + 5 end_1_5_0
Subject To
 row_zero: zero = 0
 row_0: + move_0_0_0_0 + move_0_0_0_1 = 1
 row_1: - move_0_0_0_0 + move_0_1_0_0 + move_0_1_0_1 = 0
 row_2: - move_0_0_0_1 + move_0_1_1_1 + move_0_1_1_0 + move_0_1_1_2 + move_0_1_1_3 = 0
 row_3: - move_0_1_0_0 - move_0_1_1_0 + move_0_2_0_0 + move_0_2_0_1 = 0
 row_4: - move_0_1_0_1 - move_0_1_1_1 + move_0_2_1_1 + move_0_2_1_0 + move_0_2_1_2
  + move_0_2_1_3 = 0
 row_5: - move_0_1_1_2 + move_0_2_2_2 + move_0_2_2_1 + end_0_2_2 = 0
 row_6: - move_0_1_1_3 + move_0_2_3_3 + move_0_2_3_1 = 0
 row_7: - move_0_2_0_0 - move_0_2_1_0 + move_0_3_0_1 = 0
 row_8: - move_0_2_0_1 - move_0_2_1_1 - move_0_2_2_1 - move_0_2_3_1 + move_0_3_1_1
  + move_0_3_1_2 = 0
 row_9: - move_0_2_1_2 - move_0_2_2_2 + move_0_3_2_2 + move_0_3_2_1 + end_0_3_2 = 0
 row_10: - move_0_2_1_3 - move_0_2_3_3 + move_0_3_3_1 = 0
 row_11: - move_0_3_0_1 - move_0_3_1_1 - move_0_3_2_1 - move_0_3_3_1 + move_0_4_1_2 = 0
 row_12: - move_0_3_1_2 - move_0_3_2_2 + move_0_4_2_2 + end_0_4_2 = 0
 row_13: - move_0_4_1_2 - move_0_4_2_2 + end_0_5_2 = 0
 row_14: + end_0_2_2 + end_0_3_2 + end_0_4_2 + end_0_5_2 <= 1
 row_15: + move_1_0_2_2 + move_1_0_2_1 = 1
 row_16: - move_1_0_2_1 + move_1_1_1_1 + move_1_1_1_0 + move_1_1_1_2 + move_1_1_1_3 = 0
 row_17: - move_1_0_2_2 + move_1_1_2_2 + move_1_1_2_1 = 0
 row_18: - move_1_1_1_0 + move_1_2_0_0 + move_1_2_0_1 + end_1_2_0 = 0
 row_19: - move_1_1_1_1 - move_1_1_2_1 + move_1_2_1_1 + move_1_2_1_0 + move_1_2_1_2
  + move_1_2_1_3 = 0
 row_20: - move_1_1_1_2 - move_1_1_2_2 + move_1_2_2_2 + move_1_2_2_1 = 0
 row_21: - move_1_1_1_3 + move_1_2_3_3 + move_1_2_3_1 = 0
 row_22: - move_1_2_0_0 - move_1_2_1_0 + move_1_3_0_0 + move_1_3_0_1 + end_1_3_0 = 0
 row_23: - move_1_2_0_1 - move_1_2_1_1 - move_1_2_2_1 - move_1_2_3_1 + move_1_3_1_1
  + move_1_3_1_0 = 0
 row_24: - move_1_2_1_2 - move_1_2_2_2 + move_1_3_2_1 = 0
 row_25: - move_1_2_1_3 - move_1_2_3_3 + move_1_3_3_1 = 0
 row_26: - move_1_3_0_0 - move_1_3_1_0 + move_1_4_0_0 + end_1_4_0 = 0
 row_27: - move_1_3_0_1 - move_1_3_1_1 - move_1_3_2_1 - move_1_3_3_1 + move_1_4_1_0 = 0
 row_28: - move_1_4_0_0 - move_1_4_1_0 + end_1_5_0 = 0
 row_29: + end_1_2_0 + end_1_3_0 + end_1_4_0 + end_1_5_0 <= 1
 row_30: + move_0_0_0_0 + move_0_0_0_1 <= 1
 row_31: + move_1_0_2_2 + move_1_0_2_1 <= 1
 row_32: + move_0_1_0_0 + move_0_1_0_1 <= 1
 row_33: + move_0_1_1_1 + move_0_1_1_0 + move_0_1_1_2 + move_0_1_1_3 + move_1_1_1_1
  + move_1_1_1_0 + move_1_1_1_2 + move_1_1_1_3 <= 1
 row_34: + move_1_1_2_2 + move_1_1_2_1 <= 1
 row_35: + move_0_2_0_0 + move_0_2_0_1 + move_1_2_0_0 + move_1_2_0_1 + end_1_2_0 <= 1
 row_36: + move_0_2_1_1 + move_0_2_1_0 + move_0_2_1_2 + move_0_2_1_3 + move_1_2_1_1
  + move_1_2_1_0 + move_1_2_1_2 + move_1_2_1_3 <= 1
 row_37: + move_0_2_2_2 + move_0_2_2_1 + end_0_2_2 + move_1_2_2_2 + move_1_2_2_1 <= 1
 row_38: + move_0_2_3_3 + move_0_2_3_1 + move_1_2_3_3 + move_1_2_3_1 <= 1
 row_39: + move_0_3_0_1 + move_1_3_0_0 + move_1_3_0_1 + end_1_3_0 + end_1_2_0 <= 1
 row_40: + move_0_3_1_1 + move_0_3_1_2 + move_1_3_1_1 + move_1_3_1_0 <= 1
 row_41: + move_0_3_2_2 + move_0_3_2_1 + end_0_3_2 + move_1_3_2_1 + end_0_2_2 <= 1
 row_42: + move_0_3_3_1 + move_1_3_3_1 <= 1
 row_43: + move_1_4_0_0 + end_1_4_0 + end_1_2_0 + end_1_3_0 <= 1
 row_44: + move_0_4_1_2 + move_1_4_1_0 <= 1
 row_45: + move_0_4_2_2 + end_0_4_2 + end_0_2_2 + end_0_3_2 <= 1
 row_46: + end_1_5_0 + end_1_2_0 + end_1_3_0 + end_1_4_0 <= 1
 row_47: + end_0_5_2 + end_0_2_2 + end_0_3_2 + end_0_4_2 <= 1
 row_48: + move_0_1_0_1 + move_0_1_1_0 + move_1_1_1_0 <= 1
 row_49: + move_0_1_1_2 + move_1_1_1_2 + move_1_1_2_1 <= 1
 row_50: + move_0_2_0_1 + move_1_2_0_1 + move_0_2_1_0 + move_1_2_1_0 <= 1
 row_51: + move_0_2_1_2 + move_1_2_1_2 + move_0_2_2_1 + move_1_2_2_1 <= 1
 row_52: + move_0_2_1_3 + move_1_2_1_3 + move_0_2_3_1 + move_1_2_3_1 <= 1
 row_53: + move_0_3_0_1 + move_1_3_0_1 + move_1_3_1_0 <= 1
 row_54: + move_0_3_1_2 + move_0_3_2_1 + move_1_3_2_1 <= 1
 row_55: + 2 end_0_2_2 + 3 end_0_3_2 + 4 end_0_4_2 + 5 end_0_5_2 + 2 end_1_2_0
  + 3 end_1_3_0 + 4 end_1_4_0 + 5 end_1_5_0 <= 7
Binaries
 zero
 move_0_0_0_0
 move_0_0_0_1
 move_0_1_0_0
 move_0_1_0_1
 move_0_1_1_1
 move_0_1_1_0
 move_0_1_1_2
 move_0_1_1_3
 move_0_2_0_0
 move_0_2_0_1
 move_0_2_1_1
 move_0_2_1_0
 move_0_2_1_2
 move_0_2_1_3
 move_0_2_2_2
 move_0_2_2_1
 end_0_2_2
 move_0_2_3_3
 move_0_2_3_1
 move_0_3_0_1
 move_0_3_1_1
 move_0_3_1_2
 move_0_3_2_2
 move_0_3_2_1
 end_0_3_2
 move_0_3_3_1
 move_0_4_1_2
 move_0_4_2_2
 end_0_4_2
 end_0_5_2
 move_1_0_2_2
 move_1_0_2_1
 move_1_1_1_1
 move_1_1_1_0
 move_1_1_1_2
 move_1_1_1_3
 move_1_1_2_2
 move_1_1_2_1
 move_1_2_0_0
 move_1_2_0_1
 end_1_2_0
 move_1_2_1_1
 move_1_2_1_0
 move_1_2_1_2
 move_1_2_1_3
 move_1_2_2_2
 move_1_2_2_1
 move_1_2_3_3
 move_1_2_3_1
 move_1_3_0_0
 move_1_3_0_1
 end_1_3_0
 move_1_3_1_1
 move_1_3_1_0
 move_1_3_2_1
 move_1_3_3_1
 move_1_4_0_0
 end_1_4_0
 move_1_4_1_0
 end_1_5_0
End
