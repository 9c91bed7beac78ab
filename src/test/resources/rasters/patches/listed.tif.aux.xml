<PAMDataset>
  <PAMRasterBand band="1">
    <CategoryNames>
      <Category></Category>
      <Category></Category>
      <Category>Löss</Category>
      <Category></Category>
      <Category>Peat</Category>
      <Category></Category>
      <Category></Category>
      <Category>Sand</Category>
    </CategoryNames>
  </PAMRasterBand>
</PAMDataset>
