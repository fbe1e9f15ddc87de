<?xml version="1.0" encoding="UTF-8"?>
<office:document-styles office:version="1.2"
  xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
  xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
  xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
  xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0">
  <office:styles>
    <style:style style:name="Standard" style:family="paragraph">
      <style:text-properties fo:font-family="Arial" style:font-family-generic="swiss" fo:font-size="9.5pt" fo:language="$language" fo:country="$country"/>
    </style:style>
    <style:style style:name="Body" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="2mm" fo:line-height="112%"/>
    </style:style>
    <style:style style:name="Small" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="2mm"/>
      <style:text-properties fo:font-size="8pt" fo:color="#55616b"/>
    </style:style>
    <style:style style:name="Title" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="15mm" fo:margin-bottom="4mm"/>
      <style:text-properties fo:font-size="24pt" fo:font-weight="bold" fo:color="$accent"/>
    </style:style>
    <style:style style:name="Subtitle" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="12mm"/>
      <style:text-properties fo:font-size="16pt"/>
    </style:style>
    <style:style style:name="Heading_20_1" style:display-name="Heading 1" style:family="paragraph" style:parent-style-name="Standard" style:default-outline-level="1">
      <style:paragraph-properties fo:margin-top="9mm" fo:margin-bottom="4mm" fo:keep-with-next="always" fo:border-bottom="1pt solid $accent"/>
      <style:text-properties fo:font-size="16pt" fo:font-weight="bold" fo:color="$accent"/>
    </style:style>
    <style:style style:name="Heading_20_2" style:display-name="Heading 2" style:family="paragraph" style:parent-style-name="Standard" style:default-outline-level="2">
      <style:paragraph-properties fo:margin-top="6mm" fo:margin-bottom="2mm" fo:keep-with-next="always"/>
      <style:text-properties fo:font-size="12pt" fo:font-weight="bold" fo:color="$accent"/>
    </style:style>
    <style:style style:name="Heading_20_3" style:display-name="Heading 3" style:family="paragraph" style:parent-style-name="Standard" style:default-outline-level="3">
      <style:paragraph-properties fo:margin-top="3mm" fo:margin-bottom="1.5mm" fo:keep-with-next="always"/>
      <style:text-properties fo:font-weight="bold" fo:color="$accent"/>
    </style:style>
    <style:style style:name="Chapter" style:family="paragraph" style:parent-style-name="Heading_20_1">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="4mm" fo:break-before="page"/>
    </style:style>
    <style:style style:name="Sheet" style:family="paragraph" style:parent-style-name="Heading_20_2">
      <style:paragraph-properties fo:margin-top="10mm" fo:margin-bottom="1mm" fo:border-bottom="0.4pt solid $accent"/>
    </style:style>
    <style:style style:name="Contents_20_Heading" style:display-name="Contents Heading" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="2mm" fo:break-before="page"/>
      <style:text-properties fo:font-size="12pt" fo:font-weight="bold" fo:color="$accent"/>
    </style:style>
    <style:style style:name="Contents_20_1" style:display-name="Contents 1" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="1.5mm"/>
    </style:style>
    <style:style style:name="Formula" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="2mm" fo:background-color="$shade" fo:padding="2mm" fo:border="0.1pt solid $shade" fo:keep-together="always"/>
      <style:text-properties fo:font-size="10.5pt" fo:font-family="'Times New Roman'"/>
    </style:style>
    <style:style style:name="Figure" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="2mm" fo:margin-bottom="0mm" fo:keep-with-next="always" fo:text-align="center"/>
    </style:style>
    <style:style style:name="Caption" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="0mm" fo:margin-bottom="3mm" fo:text-align="center"/>
      <style:text-properties fo:font-size="8pt" fo:color="#55616b"/>
    </style:style>
    <style:style style:name="Table_caption" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="1mm" fo:margin-bottom="1mm" fo:keep-with-next="always"/>
      <style:text-properties fo:font-size="8pt" fo:font-weight="bold"/>
    </style:style>
    <style:style style:name="Cell_Text" style:family="paragraph" style:parent-style-name="Standard">
      <style:text-properties fo:font-size="7.5pt"/>
    </style:style>
    <style:style style:name="Cell_Number" style:family="paragraph" style:parent-style-name="Cell_Text">
      <style:paragraph-properties fo:text-align="end" fo:margin-right="0.8mm"/>
    </style:style>
    <style:style style:name="Bold_Text" style:family="paragraph" style:parent-style-name="Cell_Text">
      <style:text-properties fo:font-weight="bold"/>
    </style:style>
    <style:style style:name="Bold_Number" style:family="paragraph" style:parent-style-name="Cell_Number">
      <style:text-properties fo:font-weight="bold"/>
    </style:style>
    <style:style style:name="Verdict_pass" style:family="paragraph" style:parent-style-name="Cell_Text">
      <style:text-properties fo:color="$pass_ink"/>
    </style:style>
    <style:style style:name="Banner_pass" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="1mm" fo:margin-bottom="3mm" fo:background-color="$pass_tint" fo:padding="2mm" fo:border-left="3pt solid $pass_ink"/>
      <style:text-properties fo:font-weight="bold" fo:color="$pass_ink"/>
    </style:style>
    <style:style style:name="Verdict_fail" style:family="paragraph" style:parent-style-name="Bold_Text">
      <style:text-properties fo:color="$fail_ink"/>
    </style:style>
    <style:style style:name="Banner_fail" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="1mm" fo:margin-bottom="3mm" fo:background-color="$fail_tint" fo:padding="2mm" fo:border-left="3pt solid $fail_ink"/>
      <style:text-properties fo:font-weight="bold" fo:color="$fail_ink"/>
    </style:style>
    <style:style style:name="Banner_reserved" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="1mm" fo:margin-bottom="3mm" fo:background-color="$reserved_tint" fo:padding="2mm" fo:border-left="3pt solid $reserved_ink"/>
      <style:text-properties fo:font-weight="bold" fo:color="$reserved_ink"/>
    </style:style>
    <style:style style:name="Verdict_unchecked" style:family="paragraph" style:parent-style-name="Bold_Text">
      <style:text-properties fo:color="$unchecked_ink"/>
    </style:style>
    <style:style style:name="Banner_unchecked" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:margin-top="1mm" fo:margin-bottom="3mm" fo:background-color="$unchecked_tint" fo:padding="2mm" fo:border-left="3pt solid $unchecked_ink"/>
      <style:text-properties fo:font-weight="bold" fo:color="$unchecked_ink"/>
    </style:style>
    <style:style style:name="Header" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:text-align="center"/>
      <style:text-properties fo:font-size="8pt" fo:font-weight="bold" fo:color="$fail_ink"/>
    </style:style>
    <style:style style:name="Footer" style:family="paragraph" style:parent-style-name="Standard">
      <style:paragraph-properties fo:text-align="center"/>
      <style:text-properties fo:font-size="7pt" fo:color="#55616b"/>
    </style:style>
    <text:list-style style:name="Bullets">
      <text:list-level-style-bullet text:level="1" text:bullet-char="•">
        <style:list-level-properties text:min-label-width="5mm"/>
      </text:list-level-style-bullet>
    </text:list-style>
  </office:styles>
  <office:automatic-styles>
    <style:page-layout style:name="A4">
      <style:page-layout-properties fo:page-width="210mm" fo:page-height="297mm" fo:margin-left="$margin" fo:margin-right="$margin" fo:margin-top="10mm" fo:margin-bottom="10mm"/>
      <style:header-style><style:header-footer-properties fo:margin-bottom="4mm"/></style:header-style>
      <style:footer-style><style:header-footer-properties fo:margin-top="4mm"/></style:footer-style>
    </style:page-layout>
  </office:automatic-styles>
  <office:master-styles>
    <style:master-page style:name="Standard" style:page-layout-name="A4">
      <style:header><text:p text:style-name="Header">$caution</text:p></style:header>
      <style:footer>
        <text:p text:style-name="Footer">$footer · <text:page-number text:select-page="current"/> / <text:page-count/></text:p>
      </style:footer>
    </style:master-page>
  </office:master-styles>
</office:document-styles>
