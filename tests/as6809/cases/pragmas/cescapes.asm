        pragma  cescapes
        fcc     "\n\r\t\\\x41\101"
        fcc     "\"
