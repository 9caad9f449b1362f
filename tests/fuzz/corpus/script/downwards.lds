section code high EFFE
section data
section *,direct load 2100
section *
entry 4000 ; note
