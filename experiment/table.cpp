#include "experiment/table.h"

#include "job/summary.h"
#include "planner/io/text/text.h"

#include <fmt/ranges.h>

namespace canopy {
namespace {

/// How one language marks a table's entries up.
struct Markup {
    std::string (*escaped)(const std::string&);
    const char* boldBegins;
    const char* boldEnds;
    const char* separator;

    std::string rowText(const std::vector<Table::Entry>& row) const
    {
        std::vector<std::string> texts;
        texts.reserve(row.size());
        for (const auto& [text, aside, isBest] : row)
            texts.push_back((isBest ? boldBegins + escaped(text) + boldEnds : escaped(text)) +
                            (aside.empty() ? "" : ' ' + escaped(aside)));
        return fmt::format("{}", fmt::join(texts, separator));
    }
};

std::string markdownText(const std::string& plain)
{
    std::string text;
    for (const char c : printable(plain))
        text += std::string_view(R"(\`*_[]<>|&~$#)").find(c) != std::string_view::npos ? std::string{'\\', c}
                                                                                       : std::string{c};
    return text;
}

std::string latexText(const std::string& plain)
{
    static const std::map<QChar, QString> kSpelled{{u'\\', R"(\textbackslash{})"},
                                                   {u'~', R"(\textasciitilde{})"},
                                                   {u'^', R"(\textasciicircum{})"},
                                                   {u'<', R"(\textless{})"},
                                                   {u'>', R"(\textgreater{})"},
                                                   {u'|', R"(\textbar{})"},
                                                   {u'[', "{[}"},
                                                   {u'*', "{*}"},
                                                   {u'α', R"($\alpha$)"},
                                                   {u'β', R"($\beta$)"},
                                                   {u'τ', R"($\tau$)"},
                                                   {u'–', "--"}};
    QString text;
    for (const QChar c : QString::fromStdString(printable(plain)))
        text += kSpelled.contains(c)                  ? kSpelled.at(c)
                : QStringView(u"&%$#_{}").contains(c) ? QString('\\') + c
                                                      : QString(c);
    return text.toStdString();
}

} // namespace

std::string markdownOf(const Table& table)
{
    constexpr Markup kMarkup{markdownText, "**", "**", " | "};
    std::string text = fmt::format("## {}\n\n{}\n\n", markdownText(table.title), markdownText(table.caption));
    for (const auto& row : table.rows) {
        text += fmt::format("| {} |\n", kMarkup.rowText(row));
        if (&row == &table.rows.front())
            text += fmt::format("|{}|\n", fmt::join(std::vector<std::string>(row.size(), "---"), "|"));
    }
    return text + '\n';
}

std::string latexOf(const Table& table)
{
    constexpr Markup kMarkup{latexText, R"(\textbf{)", "}", " & "};
    std::string text = fmt::format(
        "\\begin{{table}}\n\\centering\n\\caption{{{}. {}}}\n\\begin{{tabular}}{{l{}}}\n\\hline\n",
        latexText(table.title), latexText(table.caption), std::string(table.rows.front().size() - 1, 'r'));
    for (const auto& row : table.rows)
        text += kMarkup.rowText(row) + (&row == &table.rows.front() ? " \\\\\n\\hline\n" : " \\\\\n");
    return text + "\\hline\n\\end{tabular}\n\\end{table}\n\n";
}

std::string htmlOf(const Table& table)
{
    std::string text = fmt::format("<h2>{}</h2>\n<p>{}</p>\n<div class=\"wide\"><table>\n",
                                   htmlText(table.title), htmlText(table.caption));
    for (const auto& row : table.rows) {
        const bool isHeading = &row == &table.rows.front();
        const Markup markup{htmlText, "<b>", "</b>", isHeading ? "</th><th>" : "</td><td>"};
        text += fmt::format("<tr><{0}>{1}</{0}></tr>\n", isHeading ? "th" : "td", markup.rowText(row));
    }
    return text + "</table></div>\n";
}

} // namespace canopy
