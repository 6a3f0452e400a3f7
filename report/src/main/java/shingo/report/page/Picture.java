package shingo.report.page;

/** An SVG drawing for a page, or for a file of its own. */
public record Picture(String title, String svg) {}
