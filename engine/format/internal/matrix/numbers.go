package matrix

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

// plain replaces typeset minus signs, and the full-width digits of Chinese keyboards.
func plain(cell string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '−', r == '–', r == '－':
			return '-'
		case r >= '０' && r <= '９':
			return r - '０' + '0'
		}
		return r
	}, cell)
}

// looksNumeric is true of bad numbers too, so that they are reported and not taken for names.
func looksNumeric(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsDigit) && strings.Trim(plain(cell), "+-.,0123456789eE") == "" && cell[0] != 'e' && cell[0] != 'E'
}

func numbers(line int, cells []string) ([]int64, error) {
	row := make([]int64, len(cells))
	for i, cell := range cells {
		digits, rounded := withoutExponent(plain(cell))
		if rounded {
			return nil, markup.FaultAt(line, "%s may have been rounded; write all its digits", markup.Quote(cell))
		}
		if point := strings.IndexAny(digits, ".,"); point >= 0 && strings.Trim(digits[point+1:], "0") == "" {
			if len(digits)-point == 4 && strings.Trim(digits[:point], "+-0") != "" {
				return nil, markup.FaultAt(line, "%s could be units or thousands; write it without a separator", markup.Quote(cell))
			}
			digits = digits[:point]
		}
		n, err := strconv.ParseInt(digits, 10, 64)
		if err != nil || n == -1<<63 {
			return nil, markup.FaultAt(line, "entry %d is %s, which is not a whole number of 64 bits; write 0 for no arc", i+1, markup.Quote(cell))
		}
		row[i] = n
	}
	return row, nil
}

// withoutExponent writes out a whole number such as 1.20E+01, and leaves any other text as it is.
// If its digits stop short of the units, as in 1.23E+05, a spreadsheet may have rounded it.
func withoutExponent(cell string) (digits string, rounded bool) {
	e := strings.IndexAny(cell, "eE")
	if e < 0 {
		return cell, false
	}
	whole, fraction, _ := strings.Cut(strings.Replace(cell[:e], ",", ".", 1), ".")
	shift, err := strconv.Atoi(cell[e+1:])
	switch {
	case err != nil || shift < 0 || strings.Trim(fraction, "0123456789") != "":
		return cell, false
	case shift > len(fraction):
		return cell, true
	case strings.Trim(fraction[shift:], "0") != "":
		return cell, false
	}
	return whole + fraction[:shift], false
}
