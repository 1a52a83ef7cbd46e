package kleene

// isOperator holds for the bytes that QuoteMeta escapes.
var isOperator = [256]bool{
	'$': true, '(': true, ')': true, '*': true, '+': true, '.': true, '?': true,
	'[': true, '\\': true, ']': true, '^': true, '{': true, '|': true, '}': true,
}

// QuoteMeta returns a pattern that matches the text s.
func QuoteMeta(s string) string {
	operators := 0
	for _, c := range view(s) {
		if isOperator[c] {
			operators++
		}
	}
	if operators == 0 {
		return s
	}
	quoted := make([]byte, 0, len(s)+operators)
	for _, c := range view(s) {
		if isOperator[c] {
			quoted = append(quoted, '\\')
		}
		quoted = append(quoted, c)
	}
	return viewString(quoted)
}
