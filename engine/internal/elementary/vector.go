package elementary

import (
	"math/big"
	"slices"
)

// A vector lists its entries that are not zero, by column.
type vector []entry

type entry struct {
	column int
	value  *big.Int
}

// An accumulator is a vector under elimination. It stays in whole numbers, and its
// cost follows the entries in use and not its width.
type accumulator struct {
	values  []big.Int
	inUse   []bool
	columns []int
	// work counts operations on words.
	work int64

	product, factor, scale, divisor big.Int
}

func newAccumulator(width int) *accumulator {
	return &accumulator{values: make([]big.Int, width), inUse: make([]bool, width)}
}

func (a *accumulator) add(times *big.Int, v vector) {
	for _, e := range v {
		if !a.inUse[e.column] {
			a.inUse[e.column], a.columns = true, append(a.columns, e.column)
		}
		a.values[e.column].Add(&a.values[e.column], a.multiply(times, e.value))
	}
}

// multiply returns a product that holds until the next call.
func (a *accumulator) multiply(x, y *big.Int) *big.Int {
	a.work += int64(1 + len(x.Bits())*len(y.Bits()))
	return a.product.Mul(x, y)
}

// eliminate clears the first column of row, by scaling up and adding a multiple of row.
func (a *accumulator) eliminate(row vector) {
	a.work++
	pivot, value := row[0].value, &a.values[row[0].column]
	if value.Sign() == 0 {
		return
	}
	if a.factor.QuoRem(value, pivot, &a.divisor); a.divisor.Sign() != 0 {
		a.divisor.GCD(nil, nil, value, pivot)
		a.factor.Quo(value, &a.divisor)
		a.scale.Quo(pivot, &a.divisor)
		for _, column := range a.columns {
			a.values[column].Set(a.multiply(&a.values[column], &a.scale))
		}
	}
	a.add(a.factor.Neg(&a.factor), row)
}

// take empties the accumulator, and returns what it held in lowest terms.
func (a *accumulator) take() vector {
	slices.Sort(a.columns)
	var v vector
	a.divisor.SetInt64(0)
	for _, column := range a.columns {
		if value := &a.values[column]; value.Sign() != 0 {
			if a.divisor.BitLen() != 1 {
				a.work += int64(len(value.Bits()) * len(value.Bits()))
				a.divisor.GCD(nil, nil, &a.divisor, value)
			}
			v = append(v, entry{column, new(big.Int).Set(value)})
			value.SetInt64(0)
		}
		a.inUse[column] = false
	}
	a.columns = a.columns[:0]
	for _, e := range v {
		e.value.Quo(e.value, &a.divisor)
	}
	return v
}
