<?xml version="1.0" encoding="UTF-8"?>
<office:document-content office:version="1.2"
  xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
  xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
  xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
  xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"
  xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
  xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"
  xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"
  xmlns:xlink="http://www.w3.org/1999/xlink">
  <office:automatic-styles>
    <style:style style:name="Short" style:family="table">
      <style:table-properties style:width="$width" table:align="left" fo:margin-bottom="3mm" style:may-break-between-rows="false"/>
    </style:style>
    <style:style style:name="Long" style:family="table">
      <style:table-properties style:width="$width" table:align="left" fo:margin-bottom="3mm" style:may-break-between-rows="true"/>
    </style:style>
    <style:style style:name="Row" style:family="table-row">
      <style:table-row-properties fo:keep-together="always"/>
    </style:style>
    <style:style style:name="Cell" style:family="table-cell">
      <style:table-cell-properties fo:padding-left="1mm" fo:padding-right="0.6mm" fo:padding-top="0.35mm" fo:padding-bottom="0.35mm" fo:border-bottom="0.4pt solid $rule"/>
    </style:style>
    <style:style style:name="Head" style:family="table-cell">
      <style:table-cell-properties fo:padding-left="1mm" fo:padding-right="0.6mm" fo:padding-top="0.35mm" fo:padding-bottom="0.35mm" fo:border-bottom="0.4pt solid $rule" fo:background-color="$shade" style:vertical-align="bottom"/>
    </style:style>
    <style:style style:name="pass" style:family="table-cell">
      <style:table-cell-properties fo:padding-left="1mm" fo:padding-right="0.6mm" fo:padding-top="0.35mm" fo:padding-bottom="0.35mm" fo:border-bottom="0.4pt solid $rule" fo:background-color="$pass_tint"/>
    </style:style>
    <style:style style:name="fail" style:family="table-cell">
      <style:table-cell-properties fo:padding-left="1mm" fo:padding-right="0.6mm" fo:padding-top="0.35mm" fo:padding-bottom="0.35mm" fo:border-bottom="0.4pt solid $rule" fo:background-color="$fail_tint"/>
    </style:style>
    <style:style style:name="unchecked" style:family="table-cell">
      <style:table-cell-properties fo:padding-left="1mm" fo:padding-right="0.6mm" fo:padding-top="0.35mm" fo:padding-bottom="0.35mm" fo:border-bottom="0.4pt solid $rule" fo:background-color="$unchecked_tint"/>
    </style:style>
$styles
  </office:automatic-styles>
  <office:body>
    <office:text>
$body
    </office:text>
  </office:body>
</office:document-content>
