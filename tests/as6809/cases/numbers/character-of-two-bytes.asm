        cmpa    #'é
