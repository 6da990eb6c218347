using MtPrep.Alignment.Numerics;

namespace MtPrep.Tests;

public class MatrixTests
{
    [Fact]
    public void A_transposed_copy_swaps_rows_and_columns_and_pads_with_zeros()
    {
        var random = new Random(1);
        var matrix = new Matrix();
        var transposed = new Matrix();
        for (int trial = 0; trial < 200; trial++)
        {
            int columns = random.Next(1, 40);
            Fill(matrix, random.Next(1, 40), columns, random);
            transposed.Reshape(columns, matrix.Rows);
            transposed.CopyTransposed(matrix);
            for (int row = 0; row < columns; row++)
            {
                Assert.All(transposed[row].ToArray(), (cell, k) => Assert.Equal(k < matrix.Rows ? matrix[k, row] : 0, cell));
            }
        }
    }

    [Fact]
    public unsafe void Combining_rows_is_their_weighted_sum_at_every_width()
    {
        var random = new Random(2);
        var matrix = new Matrix();
        var weights = new Matrix();
        var sums = new Matrix();
        for (int columns = 1; columns < 100; columns++)
        {
            Fill(matrix, random.Next(1, 20), columns, random);
            Fill(weights, rows: 1, matrix.Rows, random);
            sums.Reset(rows: 1, columns);
            RowCombination.Combine(weights.Start, matrix.Start, matrix.Rows, matrix.Width, sums.Start);
            float WeightedSum(int column) => Enumerable.Range(0, matrix.Rows).Sum(k => weights[0, k] * matrix[k, column]);
            Assert.All(sums[0].ToArray(), (sum, column) => Assert.Equal(WeightedSum(column), sum));
        }
    }

    /// <summary>Small whole numbers add exactly, in any order.</summary>
    private static void Fill(Matrix matrix, int rows, int columns, Random random)
    {
        matrix.Reshape(rows, columns);
        foreach (ref float cell in matrix.Cells)
        {
            cell = random.Next(1, 100);
        }
    }
}
