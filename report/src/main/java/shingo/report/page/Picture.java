package shingo.report.page;

import java.util.List;

/**
 * An SVG drawing for a page, or for a file of its own.
 *
 * @param rows the figures that it draws, under a row of headings
 */
public record Picture(String title, String svg, List<List<String>> rows) {}
