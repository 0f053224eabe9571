module consumer {
  requires dev.xmlpath;
}
