        opt     c,ct,unknown,cescapes
        fcc     "\n"
