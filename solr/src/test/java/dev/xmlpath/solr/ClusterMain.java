package dev.xmlpath.solr;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.embedded.JettyConfig;

/**
 * Runs two Solr nodes until its input ends, and stops the second when it reads a line. It is a
 * process of its own so that the plugin is not on Solr's class path, only in {@code sharedLib}.
 */
final class ClusterMain {
  private ClusterMain() {}

  /** Takes a folder for the nodes, the {@code sharedLib} folder and the configset's. */
  public static void main(String[] args) throws Exception {
    // However this thread ends, Solr's own would keep the process alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              Runtime.getRuntime().halt(1);
            });
    run(Path.of(args[0]), args[1], Path.of(args[2]));
    Runtime.getRuntime().halt(0);
  }

  private static void run(Path home, String sharedLib, Path configset) throws Exception {
    if (ClassLoader.getSystemResource("dev/xmlpath/codecs/XmlPathPostingsFormat.class") != null) {
      throw new IllegalStateException("the class path would hide a faulty jar in sharedLib");
    }
    System.setProperty("zookeeper.4lw.commands.whitelist", "*");
    System.setProperty("zookeeper.admin.enableServer", "false");
    System.setProperty("zookeeper.forceSync", "no");
    String solrXml =
        """
        <solr>
          <str name="sharedLib">SHARED_LIB</str>
          <solrcloud>
            <str name="host">127.0.0.1</str>
            <int name="hostPort">${hostPort:8983}</int>
            <str name="hostContext">solr</str>
            <int name="leaderVoteWait">10000</int>
          </solrcloud>
        </solr>
        """
            .replace("SHARED_LIB", sharedLib);
    MiniSolrCloudCluster cluster =
        new MiniSolrCloudCluster(2, home, solrXml, JettyConfig.builder().build());
    cluster.uploadConfigSet(configset, "xmlpath");
    cluster.uploadConfigSet(configset, "scratch");
    System.out.println("listening on port " + cluster.getJettySolrRunner(0).getLocalPort() + ".");
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    while (input.readLine() != null) {
      cluster.waitForJettyToStop(cluster.stopJettySolrRunner(1));
      System.out.println("stopped a node");
    }
  }
}
