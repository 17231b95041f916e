# What a wheel holds beside the Python sources. Only scikit-build-core comes here.

# ctypes opens it by its path, so it has this name on every system.
install(FILES $<TARGET_FILE:symfft> DESTINATION symfft RENAME libsymfft.so COMPONENT python)
