<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>

  <queryParser name="xmlpath" class="dev.xmlpath.solr.XmlPathQParserPlugin"/>
  <transformer name="xmlpath" class="dev.xmlpath.solr.NodesTransformerFactory"/>

  <!-- Lets a field type choose its postings format, as solr.SchemaCodecFactory does. -->
  <codecFactory class="dev.xmlpath.solr.XmlPathCodecFactory"/>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit>
      <maxTime>15000</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <!-- Takes an XML file as it is. -->
  <requestHandler name="/update/xmlpath" class="dev.xmlpath.solr.XmlUpdateHandler">
    <lst name="defaults">
      <str name="f">body</str>
    </lst>
  </requestHandler>

  <!-- Ours are for deletes by XPath, and for extracted fields. Their places matter. -->
  <updateRequestProcessorChain name="xmlpath" default="true">
    <processor class="dev.xmlpath.solr.DeleteProcessorFactory"/>
    <processor class="solr.LogUpdateProcessorFactory"/>
    <processor class="solr.DistributedUpdateProcessorFactory"/>
    <processor class="dev.xmlpath.solr.ExtractProcessorFactory"/>
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>

  <!-- With update.chain=tolerant, a batch goes on after a document that is refused. -->
  <updateRequestProcessorChain name="tolerant">
    <processor class="solr.TolerantUpdateProcessorFactory"/>
    <processor class="dev.xmlpath.solr.DeleteProcessorFactory"/>
    <processor class="solr.LogUpdateProcessorFactory"/>
    <processor class="solr.DistributedUpdateProcessorFactory"/>
    <processor class="dev.xmlpath.solr.ExtractProcessorFactory"/>
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>

  <!-- These show an XML field's words and not its markup. Other fields are left to Solr. -->
  <searchComponent name="highlight" class="dev.xmlpath.solr.XmlHighlightComponent"/>
  <searchComponent name="facet" class="dev.xmlpath.solr.XmlFacetComponent"/>
  <searchComponent name="terms" class="dev.xmlpath.solr.XmlTermsComponent"/>

  <query>
    <filterCache size="512" autowarmCount="0"/>
    <queryResultCache size="512" autowarmCount="0"/>

    <!-- Plain queries on an XML field score as on a text field. -->
    <listener event="firstSearcher" class="dev.xmlpath.solr.XmlSimilarityListener"/>
    <listener event="newSearcher" class="dev.xmlpath.solr.XmlSimilarityListener"/>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">body</str>
    </lst>
  </requestHandler>
</config>
