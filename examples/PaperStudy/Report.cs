using System.Net;
using System.Text;
using ScottPlot;

namespace PaperStudy;

/// <summary>A table cell. A marked one is highlighted in the page.</summary>
sealed record Cell(string Text, bool Marked = false)
{
    public static implicit operator Cell(string text) => new(text);
}

/// <summary>Gathers one self-contained page and its data files in memory, so that a failed run writes nothing.</summary>
sealed class Report
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; max-width: 1260px; margin: 2em auto; padding: 0 1em; color: #222; background: #fff }
        p { max-width: 50em } h2 { margin-top: 2em; border-bottom: 1px solid #ccc }
        table { border-collapse: collapse; margin: 1em 0; font-variant-numeric: tabular-nums }
        th, td { padding: .15em .7em; text-align: right; border-bottom: 1px solid #e4e4e4 } th:first-child, td:first-child { text-align: left }
        .marked { background: #ffe9a8 } img { max-width: 100%; vertical-align: top }
        """;

    private readonly StringBuilder _body = new();
    private readonly Dictionary<string, byte[]> _files = [];

    public void Heading(string text, int level = 2) => Add($"<h{level}>{WebUtility.HtmlEncode(text)}</h{level}>\n");

    public void Paragraph(string text) => Add($"<p>{WebUtility.HtmlEncode(text)}</p>\n");

    public void Table(string[] header, IEnumerable<Cell[]> rows)
    {
        _body.Append("<table><tr>").AppendJoin("", header.Select(name => $"<th>{WebUtility.HtmlEncode(name)}</th>")).Append("</tr>\n");
        foreach (Cell[] row in rows)
        {
            _body.Append("<tr>").AppendJoin("", row.Select(cell => $"<td{(cell.Marked ? " class=\"marked\"" : "")}>{WebUtility.HtmlEncode(cell.Text)}</td>")).Append("</tr>\n");
        }

        _body.Append("</table>\n");
    }

    public void Figure(Plot plot, string title, int width = 620, int height = 480)
    {
        using (plot)
        {
            plot.Title(title, size: 15);
            Image(plot.GetImageBytes(width, height, ImageFormat.Png), title);
        }
    }

    public void Image(byte[] png, string description) =>
        Add($"<img alt=\"{WebUtility.HtmlEncode(description)}\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\">");

    public void File(string name, byte[] content) => _files[name] = content;

    public void Csv(string name, string header, IEnumerable<object[]> rows) => File(name, Encoding.UTF8.GetBytes(
        string.Concat(rows.Select(row => string.Join(',', row.Select(value => value is string text ? $"\"{text.Replace("\"", "\"\"")}\"" : value)) + "\n").Prepend(header + "\n"))));

    public string Save(DirectoryInfo folder)
    {
        File("report.html", Encoding.UTF8.GetBytes($"<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>Scrambling, reassessed</title>\n<style>{Style}</style>\n{_body}</html>\n"));
        foreach ((string name, byte[] content) in _files)
        {
            System.IO.File.WriteAllBytes(Path.Combine(folder.FullName, name), content);
        }

        return Path.Combine(folder.FullName, "report.html");
    }

    private void Add(string html) => _body.Append(html);
}
