using System.Text;
using ScottPlot;
using static System.Net.WebUtility;

namespace SpecializedQmc.Reports;

enum TableStyle
{
    Numbers,
    Prose,

    /// <summary>In small type, for many long entries.</summary>
    Dense,

    /// <summary>Narrow enough to stand beside the next table.</summary>
    Half,
}

/// <summary>Gathers one self-contained page and its data files in memory, so that a failed run writes nothing.</summary>
sealed class Report(string title)
{
    private const string PageName = "report.html";

    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; max-width: 1260px; margin: 2em auto; padding: 0 1em; color: #222; background: #fff }
        p { max-width: 50em }
        h2 { margin-top: 2em; border-bottom: 1px solid #ccc }
        nav a { display: inline-block; margin-right: 1.2em }
        img { max-width: 100%; vertical-align: top }
        table { border-collapse: collapse; margin: 1em 0; font-size: 13px; font-variant-numeric: tabular-nums }
        th, td { padding: .2em .6em; text-align: right; vertical-align: top; white-space: pre-line; border-bottom: 1px solid #e4e4e4 }
        th:first-child, td:first-child, .Prose th, .Prose td { text-align: left }
        .Prose td:last-child { white-space: pre }
        .Dense { font-size: 11px }
        .Half { display: inline-table; width: 48%; margin-right: 2%; vertical-align: top }
        .Half td:first-child { overflow-wrap: anywhere }
        .Yellow { background: #ffe9a8 }
        .Blue { background: #d6eaf8 }
        .Red { background: #f9d0c4 }
        """;

    private readonly StringBuilder _body = new();
    private readonly List<string> _links = [];
    private readonly Dictionary<string, byte[]> _files = [];

    /// <summary>Starts a section, and lists it at the top of the page.</summary>
    public void Section(string name)
    {
        string id = $"section-{_links.Count + 1}";
        _links.Add($"<a href=\"#{id}\">{HtmlEncode(name)}</a>");
        Add($"<h2 id=\"{id}\">{HtmlEncode(name)}</h2>\n");
    }

    public void Heading(string text) => Add($"<h3>{HtmlEncode(text)}</h3>\n");

    public void Paragraph(string text) => Add($"<p>{HtmlEncode(text)}</p>\n");

    public void Table(string[] header, IEnumerable<Cell[]> rows, TableStyle style = TableStyle.Numbers)
    {
        Add($"<table class=\"{style}\">\n");
        AddRow(header.Select(name => $"<th>{HtmlEncode(name)}</th>"));
        foreach (Cell[] row in rows)
        {
            AddRow(row.Select(CellHtml));
        }

        Add("</table>");
    }

    public void Figure(Plot plot, string caption, int width = 620, int height = 480)
    {
        using (plot)
        {
            plot.Title(caption, size: 15);
            Image(plot.GetImageBytes(width, height, ImageFormat.Png), caption);
        }
    }

    public void Image(byte[] png, string description) =>
        Add($"<img alt=\"{HtmlEncode(description)}\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\">");

    public void Attach(string name, byte[] content) => _files[name] = content;

    /// <summary>Attaches a data file, and links to it.</summary>
    public void Csv(string name, string header, IEnumerable<object[]> rows)
    {
        IEnumerable<string> lines = rows.Select(row => string.Join(',', row.Select(CsvField))).Prepend(header);
        Attach(name, Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"));
        Add($"<p>Data: <a href=\"{HtmlEncode(name)}\">{HtmlEncode(name)}</a></p>\n");
    }

    /// <summary>Writes every file, and returns the path of the page.</summary>
    public string Save(DirectoryInfo folder)
    {
        Attach(PageName, Encoding.UTF8.GetBytes(Html()));
        foreach ((string name, byte[] content) in _files)
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, name), content);
        }

        return Path.Combine(folder.FullName, PageName);
    }

    public string Html() => $"""
        <!DOCTYPE html>
        <html lang="en"><meta charset="utf-8"><title>{HtmlEncode(title)}</title>
        <style>{Style}</style>
        <h1>{HtmlEncode(title)}</h1>
        <nav>{string.Join('\n', _links)}</nav>
        {_body}</html>

        """;

    private static string CellHtml(Cell cell)
    {
        string tint = cell.Tint == Tint.None ? "" : $" class=\"{cell.Tint}\"";
        return $"<td{tint}>{HtmlEncode(cell.Text)}</td>";
    }

    private static object CsvField(object value) => value is string text ? $"\"{text.Replace("\"", "\"\"")}\"" : value;

    private void AddRow(IEnumerable<string> cells) => Add($"<tr>{string.Concat(cells)}</tr>\n");

    private void Add(string html) => _body.Append(html);
}
