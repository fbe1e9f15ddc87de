<text:table-of-content text:name="Contents">
  <text:table-of-content-source text:outline-level="1">
    <text:table-of-content-entry-template text:outline-level="1" text:style-name="Contents_20_1">
      <text:index-entry-text/>
      <text:index-entry-tab-stop style:type="right" style:leader-char="."/>
      <text:index-entry-page-number/>
    </text:table-of-content-entry-template>
  </text:table-of-content-source>
  <text:index-body>$entries</text:index-body>
</text:table-of-content>
