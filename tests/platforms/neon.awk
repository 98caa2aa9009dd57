# Reads the disassembly of an AArch64 program. As tests/hosts/codegen.rs does on x86-64, it holds
# that the kernels are inlined and work on whole vectors.

function refuse(why) {
    print name, why
    failed = 1
}

/>:$/ {
    name = $2
    is_kernel = name ~ /8portable3run/
    kernels += is_kernel
    narrow = 0
    if (name ~ /core_arch.*_f64|f64x[24]/) refuse("is not inlined")
}

is_kernel && $2 ~ /^f(add|sub|mul|nmul|div)$/ {
    if ($3 ~ /\.2d/) wide++
    # A kernel may work out a few constants.
    else if (++narrow == 5) refuse("has many scalar operations")
}

is_kernel && $2 ~ /^fn?m(la|ls|add|sub)$/ { refuse("fuses a multiplication") }

is_kernel && $2 ~ /^bl?$/ && $4 ~ /6scheme|7physics|4simd/ && $4 !~ /8portable3run/ {
    refuse("calls " $4)
}

END {
    print kernels + 0, "kernels have", wide + 0, "operations on NEON vectors"
    exit failed || kernels <= 20 || wide <= 5000
}
