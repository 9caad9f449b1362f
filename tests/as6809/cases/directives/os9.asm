        os9     $06
        mod     1,2,3,4,5,6
        emod
