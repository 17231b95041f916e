set(processors "x86_64|AMD64|amd64")
set(flags -mavx512f -mfma)
