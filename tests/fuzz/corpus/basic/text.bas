10 PRINT "été":IF A THEN 10 ELSE ?CHR$(7)' end
20 DATA 1,"a:b"
5 rem first
