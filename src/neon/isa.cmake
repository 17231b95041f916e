set(processors "aarch64|arm64|ARM64")
set(flags "")
