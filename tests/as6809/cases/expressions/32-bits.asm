        fqb     $10000*2,$7FFFFFFF+1
        fdb     $8000*4/8
