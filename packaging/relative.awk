# awk -f relative.awk HERE FROM TO prints the way from one folder to another. Neither need exist,
# and both may be relative to HERE. Only GNU's realpath does this.

function components(path, found,    count, total, names, at) {
    total = split(path ~ /^\// ? path : ARGV[1] "/" path, names, "/")
    for (at = 1; at <= total; at++) {
        if (names[at] == "..") count -= count > 0
        else if (names[at] != "" && names[at] != ".") found[++count] = names[at]
    }
    return count + 0
}

BEGIN {
    from_count = components(ARGV[2], from)
    to_count = components(ARGV[3], to)
    shared = 0
    while (shared < from_count && shared < to_count && from[shared + 1] "" == to[shared + 1]) shared++
    for (at = shared; at < from_count; at++) way = way "/.."
    for (at = shared; at < to_count; at++) way = way "/" to[at + 1]
    print (way == "" ? "." : substr(way, 2))
}
