        fcb     &H1F,&h1f
