namespace MtPrep.Models.Context.Drawing;

/// <summary>A column of a table. Numbers are set to the right and sort by value.</summary>
internal readonly record struct Column(string Heading, bool IsNumber)
{
    public static Column OfText(string heading) => new(heading, IsNumber: false);

    public static Column OfNumbers(string heading) => new(heading, IsNumber: true);
}

/// <summary>The tables and bars that the report is made of.</summary>
internal static class Figures
{
    /// <summary>A sortable table.</summary>
    public static Html Table(string label, Column[] columns, IEnumerable<Html[]> rows, bool isSearchable = false)
    {
        Html ClassOf(Column column) => column.IsNumber ? Html.Of($" class=\"number\"") : Html.Empty;
        Html Heading(Column column) => Html.Of($"<th{ClassOf(column)}><button>{column.Heading}</button></th>");
        Html Cell(Column column, Html content) => Html.Of($"<td{ClassOf(column)}>{content}</td>");
        Html Row(Html[] cells) => Html.Of($"<tr>{columns.Zip(cells, Cell)}</tr>\n");
        Html search = isSearchable
            ? Html.Of($"""<input type="search" placeholder="Search" aria-label="Search {label}"> <output></output>""")
            : Html.Empty;
        return Html.Of(
            $"""
            <div class="table">{search}<div class="scroll" tabindex="0" role="region" aria-label="{label}"><table>
            <thead><tr>{columns.Select(Heading)}</tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table></div></div>
            """
        );
    }

    public static Html Bar(double share, string cssClass = "") =>
        Html.Of($"""<span class="bar {cssClass}"><i style="width:{100 * share:0.#}%"></i></span>""");
}
