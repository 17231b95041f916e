# Reads objdump's disassembly of the kernels' object files, for x86-64 or arm64, and writes the C
# table COMPILED_KERNELS: how often each butterfly moves a vector to or from the stack.
#
# A kernel's butterfly is its shortest loop that holds a third or more of its arithmetic. A kernel
# that has no such loop, because the compiler did not inline it, is left out.

function finish_kernel(    loop, first, last, shortest, spills) {
    for (loop = 1; loop <= loops; loop++) {
        first = loop_first[loop]
        last = loop_last[loop]
        if (3 * (arithmetic[last] - arithmetic[first - 1]) < arithmetic[count])
            continue
        if (shortest == 0 || last - first < shortest) {
            shortest = last - first
            spills = stack[last] - stack[first - 1]
        }
    }
    if (kernel != "" && shortest > 0 && arithmetic[count] > 0 && !calls)
        printf "    {\"%s\", \"%s\", \"%s\", %d},\n", isa, precision, kernel, spills
    kernel = ""
    count = loops = calls = has_frame_pointer = 0
    split("", index_at)
}

# The vectors that this instruction moves to or from the stack.
function stack_moves(operation, operands) {
    if (operands ~ /%[xyz]mm/)
        return operands ~ /\(%rsp[,)]/ || (has_frame_pointer && operands ~ /\(%rbp[,)]/)
    if (operands ~ /^([qds][0-9]|[{] ?v[0-9])/ &&
        (operands ~ /\[sp/ || (has_frame_pointer && operands ~ /\[x29/)))
        return operation ~ /^(ld|st)n?p$/ ? 2 : 1
    return 0
}

BEGIN {
    print "/* Written by count_spills.awk from the compiled kernels. */"
    print "#include \"machine/spills.h\""
    print "const struct compiled_kernel COMPILED_KERNELS[] = {"
}

/file format/ {
    finish_kernel()
    isa = ""
    if (match($0, /[a-z0-9]+\/transforms_f(32|64)/)) {
        split(substr($0, RSTART, RLENGTH), parts, /\/transforms_/)
        isa = parts[1]
        precision = parts[2]
    }
}

/^[0-9a-f]+ <.*>:$/ {
    finish_kernel()
    if (isa != "" && $2 ~ /^<[a-z_]+_[1-9][0-9]*_wide>:$/)
        kernel = substr($2, 2, length($2) - length("<_wide>:"))
}

kernel != "" && $1 ~ /^[0-9a-f]+:$/ {
    operands = ""
    for (field = 3; field <= NF && $field !~ /^(<|#$|\/\/)/; field++)
        operands = operands $field
    index_at[substr($1, 1, length($1) - 1)] = ++count
    if ($2 ~ /^movq?$/ && (operands == "%rsp,%rbp" || operands == "x29,sp") || operands ~ /^x29,sp,/)
        has_frame_pointer = 1
    calls += $2 ~ /^(callq?|bl)$/
    stack[count] = stack[count - 1] + stack_moves($2, operands)
    arithmetic[count] = arithmetic[count - 1]
    arithmetic[count] += $2 ~ /^(v?(add|sub|mul)[ps][sd]|vfn?m(add|sub).*|fn?m?(add|sub|mul)|fml[as])$/
    if ($2 ~ /^(j[a-z]+|b|b\.[a-z]+|[ct]bn?z)$/) {
        target = $(field - 1)
        sub(/^(.*,)?(0x)?/, "", target)
        if (target in index_at) {
            loop_first[++loops] = index_at[target]
            loop_last[loops] = count
        }
    }
}

END {
    finish_kernel()
    print "    {NULL, NULL, NULL, 0},"
    print "};"
}
