<?xml version="1.0" encoding="UTF-8"?>
<schema name="xmlpath" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="body" type="xml"/>

  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_ss" type="string" multiValued="true"/>
  <dynamicField name="*_l" type="long"/>
  <dynamicField name="*_ls" type="long" multiValued="true"/>

  <!-- Further attributes: inline="b,i" skip="note" languages="de=text_de" levels="2" labels="fxe"
       extract.year_l="/book/@year" -->
  <fieldType name="xml" class="dev.xmlpath.solr.XmlFieldType">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
  <fieldType name="long" class="solr.LongPointField"/>
</schema>
